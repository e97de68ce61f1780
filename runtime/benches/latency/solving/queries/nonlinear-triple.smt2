; A Pythagorean triple.
(declare-const x Int)
(declare-const y Int)
(declare-const z Int)
(assert (and (> x 20) (> y x) (> z 0) (< z 200)))
(assert (= (+ (* x x) (* y y)) (* z z)))
