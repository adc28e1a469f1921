import { enhance, installKeys } from './keys/index.js';

installKeys();
enhance();
