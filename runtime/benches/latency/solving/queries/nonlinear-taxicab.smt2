; A sum of two cubes in two ways.
(declare-const a Int)
(declare-const b Int)
(declare-const c Int)
(declare-const d Int)
(assert (and (< 0 a c d b 20)))
(assert (= (+ (* a a a) (* b b b)) (+ (* c c c) (* d d d))))
