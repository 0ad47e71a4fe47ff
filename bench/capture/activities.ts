// Things that happen on a display while it is recorded. Each runs until its processes are ended.
import { type ChildProcess, spawn } from 'node:child_process';

export type Activity = (env: NodeJS.ProcessEnv) => ChildProcess[];

const script = (code: string): string[] => [process.execPath, '-e', code];

function terminal(env: NodeJS.ProcessEnv, geometry: string, code: string): ChildProcess {
  const look = ['-fa', 'DejaVu Sans Mono', '-fs', '11', '-geometry', geometry, '-xrm', '*allowWindowOps: true'];
  return spawn('xterm', [...look, '-e', ...script(code)], { env, stdio: 'ignore' });
}

const RANDOM_WORD = "Math.random().toString(36).slice(2, 4 + Math.random() * 8) + ' '";

export const still: Activity = () => [];

/** Twelve letters a second in one window, while another, full of text, moves in a circle, for a share of the time. */
export const typingAndMoving =
  (movingShare: number): Activity =>
  (env) => {
    const typing = terminal(env, '80x24+60+140', `setInterval(() => process.stdout.write((${RANDOM_WORD})[0]), 83)`);
    const moving = `for (let n = 0; n < 300; n++) process.stdout.write(${RANDOM_WORD});
    const at = (middle, reach, wave) => Math.round(middle + reach * wave(performance.now() / 700));
    const moves = () => performance.now() % 10000 < ${movingShare * 10_000};
    setInterval(() => moves() && process.stdout.write('\\x1b[3;' + at(950, 200, Math.cos) + ';' + at(350, 150, Math.sin) + 't'), 8)`;
    return [typing, terminal(env, '80x24+900+300', moving)];
  };

export const scrolling: Activity = (env) => {
  const line = `Array.from({ length: 26 }, () => ${RANDOM_WORD}).join('')`;
  return [terminal(env, '212x58+0+0', `setInterval(() => console.log(${line}), 16)`)];
};

/** The clip, scaled up to 1920x1080. */
export function video(clip: string): Activity {
  const window = ['-noborder', '-left', '0', '-top', '0', '-x', '1920', '-y', '1080'];
  return (env) => [
    spawn('ffplay', ['-an', '-loop', '0', ...window, clip], {
      env: { ...env, SDL_RENDER_DRIVER: 'software', SDL_FRAMEBUFFER_ACCELERATION: '0' },
      stdio: 'ignore',
    }),
  ];
}

export async function during<Result>(
  activity: Activity,
  env: NodeJS.ProcessEnv,
  work: () => Promise<Result>,
): Promise<Result> {
  const processes = activity(env);
  try {
    return await work();
  } finally {
    for (const started of processes) started.kill();
  }
}
