<?xml version='1.0' encoding='utf-8'?>
<!DOCTYPE project [ <!ENTITY owner "Example Org"> ]>
<project   name = 'lantern'
           version = '2.4.1' >
  <!-- A round trip through a DOM would rewrite most of this. -->
  <owner>&#169; &owner;</owner>
  <script><![CDATA[ test -f a && cp a b ]]></script>
  <uses name="wick"  version="1.0.9" />
  <uses name="glass" version="3.2.0"></uses>
</project>
