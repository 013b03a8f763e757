# One network in every format: a ring of four towns with one chord.
Creator "a test [of ours]"
graph [
  label "Towns"
  node [ id 0 label "Aby" Longitude 10.0 Latitude 50.0 Internal 1 ]
  node [ id 1 label "B&#248;" Longitude 12.0 Latitude 50.5 Note "has ] and # in it" ]
  node [ id 2 label "C&eacute;ly &amp; Co" Longitude 12.5 Latitude 52.0 graphics [ x 300 y 20 ] ]
  node [ id 3 label "Dun" Longitude 9.5 Latitude 51.5 ]
  edge [ source 0 target 1 ]
  edge [ source 1 target 2 ]
  edge [ source 2 target 3 ]
  edge [ source 3 target 0 ]
  edge [ source 0 target 2 LinkLabel "10 Gb/s [leased]" ]
]
