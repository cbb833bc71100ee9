<article xmlns="http://docbook.org/ns/docbook" xmlns:xlink="http://www.w3.org/1999/xlink" version="5.0" xml:id="top" xml:lang="en">
  <info>
    <title>Keeping bees</title>
    <author><personname><firstname>Ada</firstname><surname>Imker</surname></personname><email>ada@example.org</email></author>
    <pubdate>2020-05-01</pubdate>
    <copyright><year>2020</year><holder>Nobody</holder></copyright>
    <biblioid class="other" otherclass="shelf">B 12</biblioid>
    <revhistory><revision><revnumber>1</revnumber><date>2020-04-01</date><revremark>First</revremark></revision></revhistory>
  </info>
  <section xml:id="hive">
    <title>The <emphasis role="strong">hive</emphasis></title>
    <para>See <xref linkend="frames"/> and <link xlink:href="https://example.org/">this</link>.<footnote xml:id="note"><para>Or not.</para></footnote></para>
    <para><indexterm class="startofrange" xml:id="range"><primary>hive</primary><secondary>parts</secondary></indexterm>A box<footnoteref linkend="note"/><indexterm class="endofrange" startref="range"/></para>
    <orderedlist numeration="loweralpha" startingnumber="2"><listitem><para>Floor</para></listitem><listitem override="5"><simpara>Roof</simpara></listitem></orderedlist>
    <variablelist><varlistentry><term>Super</term><listitem><para>An upper box</para></listitem></varlistentry></variablelist>
    <table xml:id="frames" frame="all">
      <title>Frames</title>
      <tgroup cols="2"><colspec colname="a" colnum="1"/><thead><row><entry>Size</entry><entry align="right">Count</entry></row></thead><tbody><row><entry morerows="0"><para>Deep</para></entry><entry>10</entry></row></tbody></tgroup>
    </table>
    <informaltable border="1" width="50%"><tr><th>Month</th><td colspan="2">May</td></tr></informaltable>
    <section>
      <info><title>Tools</title></info>
      <figure><title>A smoker</title><mediaobject><imageobject><imagedata fileref="smoker.png" scalefit="1"/></imageobject><textobject><phrase>A can</phrase></textobject></mediaobject></figure>
      <programlisting language="sh" linenumbering="numbered">weigh <co xml:id="weigh"/></programlisting>
      <calloutlist><callout arearefs="weigh top"><para>Daily</para></callout></calloutlist>
      <procedure><step performance="optional"><para>Light it</para><substeps><step><para>Wait</para></step></substeps></step></procedure>
      <cmdsynopsis><command>weigh</command><arg choice="opt" rep="repeat"><replaceable>hive</replaceable></arg></cmdsynopsis>
      <warning><title>Stings</title><para>They hurt.</para></warning>
    </section>
  </section>
  <glossary><glossentry xml:id="drone"><glossterm>Drone</glossterm><glossdef><para>A male</para><glossseealso otherterm="drone"/></glossdef></glossentry></glossary>
</article>
