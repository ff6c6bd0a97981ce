graph [
 directed 1
 node [ id 1 label "José" ]
 node [ id 2 ]
 edge [ source 1 target 2 weight 1.5 ]
]
