<?xml version="1.0" encoding="ISO-8859-1"?>
<network xmlns="http://sndlib.zib.de/network" version="1.0">
 <networkStructure>
  <nodes coordinatesType="geographical">
   <node id="Aby"><coordinates><x>10</x><y>50</y></coordinates></node>
   <node id="Bø"><coordinates><x>12</x><y>50.5</y></coordinates></node>
   <node id="Cély"><coordinates><x>12.5</x><y>52</y></coordinates></node>
   <node id="Dun"><coordinates><x>9.5</x><y>51.5</y></coordinates></node>
  </nodes>
  <links>
   <link id="L1"><source>Aby</source><target>Bø</target></link>
   <link id="L2"><source>Bø</source><target>Cély</target></link>
   <link id="L3"><source>Cély</source><target>Dun</target></link>
   <link id="L4"><source>Dun</source><target>Aby</target></link>
   <link id="L5"><source>Aby</source><target>Cély</target></link>
  </links>
 </networkStructure>
 <demands>
  <demand id="D1"><source>Aby</source><target>Cély</target><demandValue> 100.0 </demandValue></demand>
  <demand id="D2"><source>Cély</source><target>Aby</target><demandValue> 170.0 </demandValue></demand>
  <demand id="D3"><source>Bø</source><target>Dun</target><demandValue> 40.0 </demandValue></demand>
 </demands>
</network>
