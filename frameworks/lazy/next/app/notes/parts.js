import Notes from './Notes';
import Preview from './Preview';

export { Notes, Preview };
export * from './Output';
