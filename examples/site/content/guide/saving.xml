<?xml version="1.0" encoding="UTF-8"?>
<document>
  <title>Saving seed</title>
  <body>
    <section id="labels" name="Labels">
      <para>Dry the seed, then fill in <code>variety</code> and <code>year</code>:</para>
      <source><![CDATA[<packet variety="Runner bean" year="2024"/>]]></source>
      <note>Only open-pollinated plants come true. See <link href="guide/sowing.html#when">when to sow</link>.</note>
    </section>
  </body>
</document>
