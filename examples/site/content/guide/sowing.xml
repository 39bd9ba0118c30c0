<?xml version="1.0" encoding="UTF-8"?>
<document>
  <title>Sowing</title>
  <body>
    <section id="when" name="When">
      <para>Wait until the soil is warm. Beans rot at &lt; 10 °C.</para>
      <section id="indoors" name="Indoors">
        <para>Tomatoes &amp; peppers start on a window sill.</para>
      </section>
    </section>
    <section id="depth" name="How deep">
      <html>
        <table>
          <tr><th>Seed</th><th>Depth</th></tr>
          <tr><td>Bean</td><td>3 cm<br/>in dry soil 5 cm</td></tr>
          <tr><td>Lettuce</td><td/></tr>
        </table>
      </html>
    </section>
  </body>
</document>
