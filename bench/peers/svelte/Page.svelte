<script>
  import Card from './Card.svelte';
  import Shell from './Shell.svelte';

  let { title, menu, user, items, h } = $props();
</script>

<Shell {title} {menu} {user} {h}>
<main>
<h1>{h.message('greeting', user.name)}</h1>
{#each items as product}<Card {product} {h} />{/each}
</main>
</Shell>
