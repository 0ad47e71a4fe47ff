import { exposeGuarded } from '../src/jobs/pool/expose-guarded.ts';
import { workerApi } from '../src/jobs/pool/worker-api.ts';

exposeGuarded(workerApi);
