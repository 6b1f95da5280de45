// The parts of Blazor's and SignalR's browser APIs that the page's scripts use, and the globals that they set.

interface DotNetObject {
  invokeMethodAsync(method: string, ...args: unknown[]): Promise<unknown>;
}

interface HubConnection {
  start(): Promise<void>;
  stop(): Promise<void>;
  on(method: string, handler: () => void): void;
}

interface HubConnectionBuilder {
  withServerTimeout(milliseconds: number): HubConnectionBuilder;
  build(): HubConnection;
}

declare const Blazor: {
  start(options: object): Promise<void>;
  reconnect(): Promise<boolean>;
};

interface Window {
  earlyEntries?: string[];
  todoPage: object;
  todoStore?: object;
}
