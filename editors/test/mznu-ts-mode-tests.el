;;; mznu-ts-mode-tests.el --- Tests of the Emacs mode  -*- lexical-binding: t; -*-

;;; Commentary:

;; These open the model.mzn of the current directory.

;;; Code:

(require 'eglot)
(require 'ert)
(require 'imenu)
(require 'mznu-ts-mode)

(defmacro mznu-tests--with-model (&rest body)
  "Run BODY in a fresh buffer that visits the model."
  `(with-current-buffer (find-file-noselect "model.mzn")
     (unwind-protect (progn ,@body)
       (set-buffer-modified-p nil)
       (kill-buffer))))

(defun mznu-tests--find (text)
  "Move to the first TEXT in the buffer, and return that position."
  (goto-char (point-min))
  (search-forward text)
  (goto-char (match-beginning 0)))

(ert-deftest mznu-highlights-units-apart-from-the-rest ()
  (mznu-tests--with-model
   (font-lock-ensure)
   (pcase-dolist (`(,text . ,face) '(("mass" . mznu-ts-mode-dimension)
                                     ("sack" . mznu-ts-mode-unit)
                                     ("kg/p" . mznu-ts-mode-unit)
                                     ("p of" . mznu-ts-mode-index)
                                     ("coord" . font-lock-keyword-face)
                                     ("int@" . font-lock-type-face)
                                     ("late" . font-lock-function-name-face)
                                     ("% when" . font-lock-comment-face)
                                     ("at \\(" . font-lock-string-face)
                                     ("start)" . nil)))
     (should (equal (cons text (get-text-property (mznu-tests--find text) 'face)) (cons text face))))))

(ert-deftest mznu-restores-the-indentation ()
  (mznu-tests--with-model
   (let ((indented (buffer-string)))
     (indent-rigidly (point-min) (point-max) -80)
     (indent-rigidly (point-min) (point-max) 1)
     (indent-region (point-min) (point-max))
     (should (equal (buffer-string) indented)))))

(ert-deftest mznu-indents-after-an-open-bracket ()
  (with-temp-buffer
    (mznu-ts-mode)
    (insert "constraint a /\\(")
    (newline-and-indent)
    (should (= (current-column) 2))))

(ert-deftest mznu-lists-functions-and-units ()
  (mznu-tests--with-model
   (let ((index (funcall imenu-create-index-function)))
     (should (equal (mapcar #'car (alist-get "Function" index nil nil #'equal)) '("late")))
     (should (equal (mapcar #'car (alist-get "Unit" index nil nil #'equal)) '("sack"))))))

(ert-deftest mznu-shows-a-unit-error-through-eglot ()
  (mznu-tests--with-model
   (let ((eglot-sync-connect t))
     (call-interactively #'eglot))
   (with-timeout (20)
     (while (not (flymake-diagnostics))
       (flymake-start)
       (accept-process-output nil 0.1)))
   (let ((diagnostics (flymake-diagnostics)))
     (eglot-shutdown (eglot-current-server))
     (should (length= diagnostics 1))
     (should (string-search "unit mismatch: expected \"kg\", but got \"sec\""
                            (flymake-diagnostic-text (car diagnostics))))
     (should (= (line-number-at-pos (flymake-diagnostic-beg (car diagnostics)))
                (line-number-at-pos (mznu-tests--find "1@sec")))))))

;;; mznu-ts-mode-tests.el ends here
