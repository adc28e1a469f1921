// Keeps the scroll position when a button or link of this page leads back to it.
(() => {
  const { addEventListener, document, location, scrollTo, sessionStorage } = globalThis;
  const key = 'wcf-scroll';
  addEventListener('pagehide', () =>
    sessionStorage.setItem(key, JSON.stringify([location.pathname, globalThis.scrollX, globalThis.scrollY])),
  );
  addEventListener('pageshow', () => {
    const [path, x, y] = JSON.parse(sessionStorage.getItem(key) ?? '[]');
    const cameFromHere = document.referrer.split(/[?#]/)[0] === location.origin + path;
    // An error must stay in sight.
    if (path === location.pathname && cameFromHere && !document.querySelector('[aria-invalid="true"]'))
      scrollTo(x, y);
  });
})();
