const MEDIA_NAME = /\.(gif|a?png|jpe?g|jfif|webp|tiff?|bmp|avif|hei[cf]|jxl|svg|mp4|m4v|mov|webm|mkv|avi|zip)$/i;

/** Normalised, because macOS stores an accent apart from its letter. */
export const baseName = (path: string): string => path.slice(path.lastIndexOf('/') + 1).normalize();

export const folderOf = (path: string): string => path.slice(0, path.lastIndexOf('/') + 1);

/** Whether the file was meant to be an image or a video. macOS keeps its attributes in a twin that starts with ._ */
export const hasMediaName = (path: string): boolean => MEDIA_NAME.test(path) && !baseName(path).startsWith('._');
