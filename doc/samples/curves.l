; L-systems in Fractint's notation. A turn is 360/Angle degrees.

Snowflake {
  Angle 6
  Axiom F--F--F
  F=F+F--F+F
}

Arrowhead {  ; Sierpinski's gasket as one line
  Angle 6
  Axiom XF
  X=YF+XF+Y
  Y=XF-YF-X
}

Canopy {  ; each fork is shorter, and takes the next colour
  Angle 16
  Axiom ++++C32X
  X=F@.72<1[+X]-X
}
