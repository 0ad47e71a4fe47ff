import { exposeGuarded } from '../src/jobs/expose-guarded.ts';
import { workerApi } from '../src/jobs/worker-api.ts';

exposeGuarded(workerApi);
