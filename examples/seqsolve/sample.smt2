; x must be "a", "aba", "ababa" and so on.
(set-logic QF_SLIA)
(declare-const x String)
(declare-const y String)
(define-fun longer ((s String) (n Int)) Bool (> (str.len s) n))
(assert (= (str.++ x "ba") (str.++ "ab" x)))

(push 1)
(assert (= (str.++ y "b" y) x))
(assert (and (longer y 1) (not (longer y 4))))
(check-sat)
(get-value (x y))
(pop 1)

; No square has an odd length.
(push 1)
(assert (let ((square (str.++ y y))) (or (= x square) (= x "b"))))
(check-sat)
(pop 1)

(assert (longer x 32000))
(check-sat)
