<?xml version="1.0" encoding="UTF-8"?>
<items>
  <A AttrOfA="north">first</A>
  <B AttrOfB="2">second</B>
  <B AttrOfB="3">third</B>
  <A AttrOfA="south">fourth</A>
  <B AttrOfB="5">fifth</B>
</items>
