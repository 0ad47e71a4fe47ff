/** By Mediabunny's names, then by the ids in MP4, MOV and Matroska files of codecs that it does not know. */
const NAMES: [pattern: RegExp, name: string][] = [
  [/^avc$/, 'H.264'],
  [/^hevc$/, 'HEVC (H.265)'],
  [/^(prores|ap[c4].|V_PRORES)$/, 'Apple ProRes'],
  [/^(mp4v|V_MPEG4\/ISO\/A?S?P)$/, 'MPEG-4 Part 2'],
  [/^(jpeg|mjp.|V_MJPEG)$/, 'Motion JPEG'],
  [/^rle $/, 'QuickTime Animation'],
  [/^dvh.$/, 'Dolby Vision'],
];

export function codecName(id: string): string {
  return NAMES.find(([pattern]) => pattern.test(id))?.[1] ?? id.replace(/^V_/, '').trim().toUpperCase();
}
