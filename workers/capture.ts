import { RecorderWork } from '../src/capture/recorder-work.ts';
import { exposeGuarded } from '../src/jobs/pool/expose-guarded.ts';

exposeGuarded(new RecorderWork());
