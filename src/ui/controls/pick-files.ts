/** Opens the system's file chooser. `onPicked` gets at least one file, or is not called. */
export function pickFiles(limits: { accept?: string; multiple?: boolean }, onPicked: (files: File[]) => unknown): void {
  const input = Object.assign(document.createElement('input'), { type: 'file', ...limits });
  input.addEventListener('change', () => input.files?.length && onPicked([...input.files]));
  input.click();
}
