#!/usr/bin/env node
import { loadBundle } from "./util/bundle.ts";

loadBundle(`${import.meta.dirname}/command`, "process.js");
