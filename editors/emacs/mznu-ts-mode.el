;;; mznu-ts-mode.el --- Major mode for MiniZinc with unit types  -*- lexical-binding: t; -*-

;; Version: 0.1.0
;; Package-Requires: ((emacs "30.1"))
;; Keywords: languages
;; SPDX-License-Identifier: MIT

;;; Commentary:

;; Highlighting, indentation and Imenu for MiniZinc, and `mznu lsp' for Eglot.
;; Load this file from a checkout of mznu: it takes the parser and the
;; queries from there.

;;; Code:

(require 'treesit)

(defvar eglot-server-programs)

(defgroup mznu nil
  "MiniZinc with unit types."
  :group 'languages)

(defcustom mznu-ts-mode-program "mznu"
  "The program that Eglot starts as the language server."
  :type 'string)

(defcustom mznu-ts-mode-indent-offset 2
  "The number of columns in one level of indentation."
  :type 'natnum
  :safe #'natnump)

(defface mznu-ts-mode-unit '((t :inherit font-lock-constant-face :slant italic))
  "Face for units.")

(defface mznu-ts-mode-dimension '((t :inherit font-lock-type-face :slant italic))
  "Face for dimensions.")

(defface mznu-ts-mode-index '((t :inherit font-lock-variable-name-face :slant italic))
  "Face for the name of an array's index.")

;;;; The grammar

(defconst mznu-ts-mode--grammar
  (expand-file-name "../../../tree-sitter-mznu" (file-truename (macroexp-file-name)))
  "The grammar's directory in the checkout.")

(defun mznu-ts-mode--compile-parser ()
  "Compile the parser into `user-emacs-directory', unless it is up to date."
  (let* ((sources (expand-file-name "src" mznu-ts-mode--grammar))
         (source (expand-file-name "parser.c" sources))
         (name (concat "tree-sitter/libtree-sitter-mznu" (car dynamic-library-suffixes)))
         (library (expand-file-name name user-emacs-directory)))
    (when (file-newer-than-file-p source library)
      (make-directory (file-name-directory library) t)
      (with-temp-buffer
        (unless (eql 0 (call-process "cc" nil t nil "-shared" "-fPIC" "-O1" "-I" sources source "-o" library))
          (error "Cannot compile the MiniZinc parser: %s" (buffer-string)))))))

(defun mznu-ts-mode--read-query (name)
  "Return the text of the grammar's query NAME."
  (with-temp-buffer
    (let ((coding-system-for-read 'utf-8))
      (insert-file-contents (expand-file-name (format "queries/%s.scm" name) mznu-ts-mode--grammar)))
    (buffer-string)))

;;;; Highlighting

(defconst mznu-ts-mode--faces
  '(("attribute" . font-lock-preprocessor-face)
    ("boolean" . font-lock-constant-face)
    ("comment.documentation" . font-lock-doc-face)
    ("comment" . font-lock-comment-face)
    ("constant" . font-lock-constant-face)
    ("constructor" . font-lock-constant-face)
    ("function.call" . font-lock-function-call-face)
    ("function" . font-lock-function-name-face)
    ("keyword" . font-lock-keyword-face)
    ("label.index" . mznu-ts-mode-index)
    ("number" . font-lock-number-face)
    ("operator" . font-lock-operator-face)
    ("punctuation.bracket" . font-lock-bracket-face)
    ("punctuation.delimiter" . font-lock-delimiter-face)
    ("punctuation.special" . mznu-ts-mode-unit)
    ("string.escape" . font-lock-escape-face)
    ("string" . font-lock-string-face)
    ("type.dimension" . mznu-ts-mode-dimension)
    ("type.unit" . mznu-ts-mode-unit)
    ("type" . font-lock-type-face)
    ("variable.member" . font-lock-property-use-face)
    ("variable.parameter" . font-lock-variable-name-face))
  "Faces for the highlight query's captures.  The first prefix that fits wins.")

(defun mznu-ts-mode--face-capture (capture)
  "Return CAPTURE, such as \"@type.unit\", with its face as its name, if any."
  (if-let* ((face (alist-get (substring capture 1) mznu-ts-mode--faces nil nil #'string-prefix-p)))
      (format "@%s" face)
    capture))

(defun mznu-ts-mode--font-lock-settings ()
  "Return the grammar's highlight query as `treesit-font-lock-settings'."
  (treesit-font-lock-rules
   :language 'mznu
   :feature 'all
   (replace-regexp-in-string "@[a-z.]+" #'mznu-ts-mode--face-capture (mznu-ts-mode--read-query "highlights") t t)))

;;;; Indentation

(defvar-local mznu-ts-mode--indents nil
  "The grammar's indentation query, compiled.")

(defun mznu-ts-mode--indentation-at (position)
  "Return the indentation of the line at POSITION."
  (save-excursion (goto-char position) (current-indentation)))

(defun mznu-ts-mode--indentation ()
  "Return the column for the line whose text is at point."
  (let ((nearby (treesit-query-capture 'mznu mznu-ts-mode--indents (1- (point)) (min (1+ (point)) (point-max))))
        opener closes)
    (pcase-dolist (`(,capture . ,node) nearby)
      (let ((start (treesit-node-start node)))
        (pcase capture
          ('indent.begin (when (< (or opener 0) start (point) (treesit-node-end node)) (setq opener start)))
          ('indent.branch (when (= start (point)) (setq closes t))))))
    ;; Half-typed code may have an open bracket but no node for it yet.
    (if-let* ((anchor (or opener (ppss-innermost-start (syntax-ppss)))))
        (+ (mznu-ts-mode--indentation-at anchor) (if closes 0 mznu-ts-mode-indent-offset))
      0)))

(defun mznu-ts-mode--indent-line ()
  "Indent the current line, unless it is inside a block comment."
  (let ((column (save-excursion
                  (back-to-indentation)
                  (cond ((bobp) 0)
                        ((not (ppss-comment-depth (syntax-ppss))) (mznu-ts-mode--indentation))))))
    (cond ((not column) 'noindent)
          ((> (current-column) (current-indentation)) (save-excursion (indent-line-to column)))
          (t (indent-line-to column)))))

;;;; The mode

(defvar mznu-ts-mode-syntax-table
  (let ((table (make-syntax-table)))
    (dolist (operator (string-to-list "+-<>=&|@^~`'"))
      (modify-syntax-entry operator "." table))
    (modify-syntax-entry ?% "<" table)
    (modify-syntax-entry ?\n ">" table)
    (modify-syntax-entry ?/ ". 14b" table)
    (modify-syntax-entry ?* ". 23b" table)
    table)
  "Syntax table for `mznu-ts-mode'.")

(defconst mznu-ts-mode--syntax-propertize
  ;; Outside a string, the backslash of a conjunction or disjunction escapes nothing.
  (syntax-propertize-rules
   ("\\\\" (0 (unless (ppss-string-terminator (save-excursion (syntax-ppss (match-beginning 0))))
                (string-to-syntax ".")))))
  "The `syntax-propertize-function' of `mznu-ts-mode'.")

(defun mznu-ts-mode--item-name (node)
  "Return the name that the item NODE declares."
  (treesit-node-text (treesit-node-child-by-field-name node "name") t))

;;;###autoload
(define-derived-mode mznu-ts-mode prog-mode "MiniZinc"
  "Major mode for MiniZinc with unit types."
  (setq-local comment-start "% "
              comment-start-skip "\\(?:%+\\|/\\*+\\)\\s-*"
              indent-tabs-mode nil
              syntax-propertize-function mznu-ts-mode--syntax-propertize)
  (mznu-ts-mode--compile-parser)
  (when (treesit-ready-p 'mznu)
    (treesit-parser-create 'mznu)
    (setq-local treesit-font-lock-settings (mznu-ts-mode--font-lock-settings)
                treesit-font-lock-feature-list '((all))
                treesit-defun-type-regexp (rx bos (or "function_item" "predicate") eos)
                treesit-defun-name-function #'mznu-ts-mode--item-name
                treesit-simple-imenu-settings `(("Function" ,treesit-defun-type-regexp nil nil)
                                                ("Unit" ,(rx bos "unit_declaration" eos) nil nil))
                mznu-ts-mode--indents (treesit-query-compile 'mznu (mznu-ts-mode--read-query "indents"))
                indent-line-function #'mznu-ts-mode--indent-line)
    (treesit-major-mode-setup)))

;;;###autoload
(add-to-list 'auto-mode-alist '("\\.[mdf]zn\\'" . mznu-ts-mode))

(defun mznu-ts-mode--server-command (&rest _)
  "Return the command line of the language server."
  (list mznu-ts-mode-program "lsp"))

(with-eval-after-load 'eglot
  (add-to-list 'eglot-server-programs '((mznu-ts-mode :language-id "minizinc") . mznu-ts-mode--server-command)))

(provide 'mznu-ts-mode)
;;; mznu-ts-mode.el ends here
