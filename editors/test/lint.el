;;; lint.el --- Lint Emacs Lisp files in batch mode  -*- lexical-binding: t; -*-

;;; Commentary:

;; Checkdoc and the byte compiler, with every warning an error.

;;; Code:

(require 'bytecomp)
(require 'checkdoc)

(defun mznu-lint ()
  "Lint the files on the command line, and exit with 1 on any warning."
  (let* ((clean t)
         (byte-compile-error-on-warn t)
         (byte-compile-dest-file-function (lambda (file) (expand-file-name (concat (file-name-base file) ".elc") "~")))
         (checkdoc-create-error-function (lambda (text start &rest _)
                                           (message "%s:%d: %s" buffer-file-name (line-number-at-pos start) text)
                                           (setq clean nil))))
    (dolist (file command-line-args-left)
      (checkdoc-file file)
      (unless (byte-compile-file file)
        (setq clean nil)))
    (kill-emacs (if clean 0 1))))

;;; lint.el ends here
