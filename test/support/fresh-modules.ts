// The unit tests share worker processes, because starting one for each file took more time than most files need.
// This runs before each file, and undoes what the previous one may have left in the process.
import { vi } from "vitest";

vi.resetModules();
vi.restoreAllMocks();
vi.unstubAllEnvs();
vi.unstubAllGlobals();
vi.useRealTimers();
