<script>
  let { title, menu, user, h, children } = $props();
</script>

<svelte:head><title>{h.message('page.title', title)}</title></svelte:head>
<nav>{#each menu as link}<a href={link.url} class={link.current ? 'nav current' : 'nav'}>{link.label}</a>{/each}</nav>
{@render children()}
{@html `<script>const user = ${h.json(user)};</script>`}
