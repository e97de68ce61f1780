; SMT-LIB's integer division, and the few facts of arithmetic that ACL2 lacks without its books.

; SMT-LIB leaves division by zero free, where ACL2 gives 0.
(defstub div-by-zero (a) t)
(defstub mod-by-zero (a) t)
(defstub rem-by-zero (a) t)

; It rounds so that the remainder is never negative. Neither `floor` nor `truncate` does.
(defun smt-div (a b)
  (cond ((equal b 0) (ifix (div-by-zero a)))
        ((<= 0 a) (* (signum b) (nonnegative-integer-quotient a (abs b))))
        (t (* (signum b) (- -1 (nonnegative-integer-quotient (- -1 a) (abs b)))))))

(defun smt-mod (a b)
  (if (equal b 0) (ifix (mod-by-zero a)) (- a (* b (smt-div a b)))))

(defun smt-rem (a b)
  (cond ((equal b 0) (ifix (rem-by-zero a)))
        ((< b 0) (- (smt-mod a b)))
        (t (smt-mod a b))))

(defthm commutativity-2-of-*
  (equal (* a (* b c)) (* b (* a c)))
  :hints (("Goal" :in-theory (disable associativity-of-*)
           :use ((:instance associativity-of-* (x a) (y b) (z c))
                 (:instance associativity-of-* (x b) (y a) (z c))))))

(defthm minus-minus
  (equal (- (- a)) (fix a)))

(defthm times-minus
  (equal (* a (- b)) (- (* a b)))
  :hints (("Goal" :in-theory (disable distributivity)
           :use (:instance distributivity (x a) (y b) (z (- b))))))

(defthm minus-times
  (equal (* (- a) b) (- (* a b))))

(defthm times-minus-one
  (equal (* -1 a) (- a))
  :hints (("Goal" :use (:instance minus-times (a 1) (b a)) :in-theory (disable minus-times))))

(defthm fold-constants-in-*
  (implies (syntaxp (and (quotep a) (quotep b)))
           (equal (* a (* b c)) (* (* a b) c))))

(defthm quotient-bounds
  (implies (and (natp a) (posp b))
           (and (<= (* b (nonnegative-integer-quotient a b)) a)
                (< a (+ b (* b (nonnegative-integer-quotient a b))))))
  :rule-classes nil)

(defthm smt-div-bounds
  (implies (and (integerp a) (integerp b) (not (equal b 0)))
           (and (<= (* b (smt-div a b)) a)
                (< a (+ (abs b) (* b (smt-div a b))))))
  :hints (("Goal" :in-theory (disable nonnegative-integer-quotient)
           :use ((:instance quotient-bounds (b (abs b)))
                 (:instance quotient-bounds (a (- -1 a)) (b (abs b))))))
  :rule-classes ((:linear :trigger-terms ((smt-div a b) (* b (smt-div a b))))))

(defthm smt-div-is-an-integer
  (integerp (smt-div a b))
  :rule-classes :type-prescription)

(in-theory (disable smt-div))
