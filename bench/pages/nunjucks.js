import { join } from 'node:path';
import nunjucks from 'nunjucks';

const environment = nunjucks.configure(join(import.meta.dirname, 'nunjucks'), { autoescape: true });

export const renderNunjucks = (view, data) => environment.render(`${view}.njk`, data);
