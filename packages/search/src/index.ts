export { type BulkItem, bulk, createIndex } from './client/bulk.ts';
export { pathOf, type SearchClient, type SearchRequest } from './client/client.ts';
export { type ConnectOptions, connect } from './client/connect.ts';
export {
  type ConnectionConfig,
  type ConnectionOverrides,
  readConnection,
} from './client/connection.ts';
export { isTransient, SearchError } from './client/errors.ts';
export { connectionSettings } from './client/settings.ts';
export {
  type AwsKeys,
  abortableTransport,
  type Signer,
  signalTransport,
  type Variant,
} from './client/transport.ts';
export { jaegerDriver, storesOf, zipkinDriver } from './drivers.ts';
