<article lang="en" class="techreport">
  <articleinfo>
    <title>Keeping bees</title>
    <author><firstname>Ada</firstname><surname>Imker</surname></author>
    <copyright><year>2024</year><holder>The apiary</holder></copyright>
  </articleinfo>
  <section id="hives">
    <title>Hives</title>
    <para>See <xref linkend="honey"/>, and <ulink url="frames.html">the frames</ulink>.<footnote id="note"><para>Ten of them.</para></footnote></para>
    <itemizedlist spacing="compact">
      <listitem><para>A <emphasis role="strong">dry</emphasis> place</para></listitem>
      <listitem><para>Morning sun<footnoteref linkend="note"/></para></listitem>
    </itemizedlist>
    <figure float="0">
      <title>A hive</title>
      <mediaobject><imageobject><imagedata fileref="hive.png" format="PNG"/></imageobject></mediaobject>
    </figure>
  </section>
  <section id="honey">
    <title>Honey</title>
    <table frame="all">
      <title>Yield</title>
      <tgroup cols="2">
        <colspec colname="year"/>
        <thead><row><entry>Year</entry><entry align="right">Jars</entry></row></thead>
        <tbody><row><entry>2023</entry><entry>40</entry></row></tbody>
      </tgroup>
    </table>
    <variablelist>
      <varlistentry><term>Comb</term><listitem><para>Back to <link linkend="hives">the hives</link>.</para></listitem></varlistentry>
    </variablelist>
    <programlisting format="linespecific">weigh --all</programlisting>
  </section>
</article>
