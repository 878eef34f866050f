export { type ChildAgentOptions, childAgent } from "./child-agent.ts";
