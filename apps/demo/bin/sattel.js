#!/usr/bin/env node
import("../dist/sattel.js");
