// `cargo xtask serve` adds this to the page, so that it reloads after each new build.

setInterval(async () => {
  const response = await fetch("./release").catch(() => undefined);
  const release = response?.ok && (await response.text());
  if (release && release !== document.documentElement.dataset.release) location.reload();
}, 1000);
