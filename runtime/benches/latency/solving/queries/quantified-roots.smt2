; A parabola whose discriminant is not negative has a root.
(declare-const b Real)
(declare-const c Real)
(assert (forall ((x Real)) (> (+ (* x x) (* b x) c) 0)))
(assert (>= (* b b) (* 4 c)))
