export { type RunningServer, type ServerOptions, startServer } from './server.ts';
export { type ListenAddress, parseListen, serverSettings } from './settings.ts';
