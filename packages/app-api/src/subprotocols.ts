// A browser cannot read the HTTP answer that refuses a WebSocket. So the client offers both of these
// subprotocols, and the server picks the second when all it will do is send one error event and close.
export const NORMAL_SUBPROTOCOL = "sattel";
export const REFUSAL_SUBPROTOCOL = "sattel-refusal";
