import { render } from 'preact';
import './ui/styles/base.css';
import './ui/controls/controls.css';
import { App } from './ui/shell/app.tsx';
import { receiveFiles } from './ui/shell/incoming-files.ts';
import { watchInstall } from './ui/shell/install.ts';
import { startOffline } from './ui/shell/offline.ts';
import { watchStorage } from './ui/shell/watch-storage.ts';

watchStorage();
watchInstall();
receiveFiles();
render(<App />, document.getElementById('app') ?? document.body);
if (import.meta.env.PROD) void startOffline();
