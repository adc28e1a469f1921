// Keeps the scroll position when a button or link of this page leads back to it.
(() => {
  const { addEventListener, document, location, scrollTo, sessionStorage } = globalThis;
  const key = 'wcf-scroll';
  // The referrer cannot tell where the user came from, as a policy may withhold it.
  const remember = () =>
    sessionStorage.setItem(key, JSON.stringify([location.pathname, globalThis.scrollX, globalThis.scrollY]));
  addEventListener('submit', remember);
  addEventListener(
    'click',
    ({ target }) => target.closest('a')?.pathname === location.pathname && remember(),
  );
  addEventListener('pageshow', () => {
    const [path, x, y] = JSON.parse(sessionStorage.getItem(key) ?? '[]');
    sessionStorage.removeItem(key);
    // An error must stay in sight.
    if (path === location.pathname && !document.querySelector('[aria-invalid="true"]')) scrollTo(x, y);
  });
})();
