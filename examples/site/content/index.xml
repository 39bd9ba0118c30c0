<?xml version="1.0" encoding="UTF-8"?>
<document>
  <title>Welcome</title>
  <body>
    <section id="idea" name="Borrow, grow, return">
      <para>Take a packet in spring, and bring back <emphasis>twice as many</emphasis> seeds in autumn.</para>
      <list>
        <item>Start with <link href="guide/sowing.html">sowing</link>.</item>
        <item>Finish with <link href="guide/saving.html">saving <emphasis>your own</emphasis> seed</link>.</item>
      </list>
    </section>
  </body>
</document>
