graph [
  units "miles"
  node [ id 0 label "Ash" ] node [ id 1 label "Mill" type "ILA" ] node [ id 2 label "Elm" type "ROADM" ]
  edge [ source 0 target 1 id "west" length 50 loss_db 17 pmd_ps 2 ownership "IRU" status "planned" ]
  edge [ source 2 target 1 id "east" length 40 fibre_type "G.655" srlg "a" srlg "b" max_fibres 2 ]
  edge [ source 0 target 2 id "north" length 60 ] edge [ source 2 target 0 id "south" length 60 ]
]
