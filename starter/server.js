import { createApp } from './app.js';

const app = await createApp({ dev: process.argv.includes('--dev') });
console.log(
  `Listening on ${await app.listen({ host: '127.0.0.1', port: Number(process.env.PORT ?? 3000) })}`,
);
