// Things that happen on a display while it is recorded. Each runs until its processes are ended.
import { type ChildProcess, spawn } from 'node:child_process';

export type Activity = (env: NodeJS.ProcessEnv) => ChildProcess[];

const script = (code: string): string[] => [process.execPath, '-e', code];

function terminal(env: NodeJS.ProcessEnv, geometry: string, title: string, code: string): ChildProcess {
  const look = ['-fa', 'Monospace', '-fs', '11', '-geometry', geometry, '-T', title];
  return spawn('xterm', [...look, '-e', ...script(code)], { env, stdio: 'ignore' });
}

const RANDOM_WORD = "Math.random().toString(36).slice(2, 4 + Math.random() * 8) + ' '";

export const still: Activity = () => [];

/** Twelve letters a second in one window, while another, full of text, is dragged round at 60 steps a second. */
export const typingAndMoving: Activity = (env) => {
  const typing = terminal(
    env,
    '80x24+60+140',
    'typing',
    `setInterval(() => process.stdout.write((${RANDOM_WORD})[0]), 83)`,
  );
  const fill = `for (let n = 0; n < 300; n++) process.stdout.write(${RANDOM_WORD}); setInterval(() => {}, 1e6)`;
  const moving = terminal(env, '80x24+900+300', 'moving', fill);
  const hand = spawn('xdotool', ['-'], { env, stdio: ['pipe', 'ignore', 'ignore'] });
  hand.stdin.on('error', () => {}).write('search --sync --name moving\n');
  const timer = setInterval(() => {
    const angle = performance.now() / 700;
    hand.stdin.write(
      `windowmove %1 ${Math.round(900 + 200 * Math.cos(angle))} ${Math.round(300 + 150 * Math.sin(angle))}\n`,
    );
  }, 1000 / 60);
  hand.on('exit', () => clearInterval(timer));
  return [typing, moving, hand];
};

export const scrolling: Activity = (env) => {
  const line = `Array.from({ length: 26 }, () => ${RANDOM_WORD}).join('')`;
  return [terminal(env, '212x50+0+0', 'scrolling', `setInterval(() => console.log(${line}), 16)`)];
};

/** The clip at 30 frames a second, scaled up to 1920x1080. */
export function video(clip: string): Activity {
  const window = ['-noborder', '-left', '0', '-top', '0', '-x', '1920', '-y', '1080'];
  return (env) => [
    spawn('ffplay', ['-an', '-loop', '0', '-vf', 'fps=30', ...window, clip], {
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
