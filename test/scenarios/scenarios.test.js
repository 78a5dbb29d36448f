import { describeScenarios } from "../support/scenarios.js";

describeScenarios(new URL("./", import.meta.url));
