; Coins of 5 and 7 make every amount above 23.
(assert (not (forall ((n Int)) (=> (> n 23) (exists ((a Int) (b Int)) (and (>= a 0) (>= b 0) (= n (+ (* 5 a) (* 7 b)))))))))
