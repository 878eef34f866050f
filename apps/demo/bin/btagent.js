#!/usr/bin/env node
import "../dist/btagent.js";
