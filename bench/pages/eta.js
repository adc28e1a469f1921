import { join } from 'node:path';
import { Eta } from 'eta';

const eta = new Eta({ views: join(import.meta.dirname, 'eta'), cache: true });

export const renderEta = (view, data) => eta.render(view, data);
