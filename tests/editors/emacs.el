;;; A user's session, after the set-up in the docs: fix the first slip, and ignore the third.  -*- lexical-binding: t -*-

(defun wait-for-squiggles (count)
  (with-timeout (90 (error "Timed out waiting for %d diagnostics" count))
    (while (/= count (length (flymake-diagnostics)))
      ;; In batch mode Emacs is never idle, so do what its idle timers would.
      (eglot--signal-textDocument/didChange)
      (flymake-start)
      (accept-process-output nil 0.1))))

(defun choose (phrase title)
  (goto-char (point-min))
  (search-forward phrase)
  (let ((last-nonmenu-event t)
        (completing-read-function
         (lambda (_prompt choices &rest _) (car (all-completions title choices)))))
    (eglot-code-actions (point) (point) nil t)))

(let ((eglot-sync-connect 90))
  (apply #'eglot (eglot--guess-contact)))
(wait-for-squiggles 4)
(princ (flymake-diagnostic-type (car (flymake-diagnostics))))
(choose "shorter th" "Change")
(wait-for-squiggles 3)
(choose "longer th" "Ignore")
(wait-for-squiggles 2)
(save-buffer)
