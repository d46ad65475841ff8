<article>
  <title>How to climb to the moon</title>
  <section>
    <title>Before you start</title>
    <p>Read https://example.com/ladders and pack a lunch.</p>
    <p>Check the weather. <em>Never</em> climb at new moon.</p>
    <section>
      <title>What to wear</title>
      <p>See https://example.org/boots for sizes.</p>
    </section>
  </section>
</article>
