const TABLE = memory.data(4 * 64, 16);
export function T(i: i32): f32 {
  return load<f32>(TABLE + (i << 2));
}
export function tune(i: i32, value: f32): void {
  store<f32>(TABLE + (i << 2), value);
}
