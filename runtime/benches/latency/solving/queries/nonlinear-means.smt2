; The arithmetic mean of three cubes is at least their geometric mean.
(declare-const x Real)
(declare-const y Real)
(declare-const z Real)
(assert (and (> x 0) (> y 0) (> z 0)))
(assert (< (+ (* x x x) (* y y y) (* z z z)) (* 3 x y z)))
