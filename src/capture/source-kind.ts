export type SourceKind = 'camera' | 'screen';
