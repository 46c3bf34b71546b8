"""From one short file to a different paper for every student, and from their answers to marks.

``plan`` and ``questions`` read the file, and ``variants`` chooses numbers that meet its ``limits``. ``wording``
and ``scheme`` give the prose and the marks, from which ``papers`` and ``moodle`` make documents for ``setting``
to write. ``marking`` reads ``sheets`` of ``answers``, and ``judging`` knows the usual ``slips``.
"""

from tlsym.exams.marking import Marks, mark
from tlsym.exams.setting import Exam, exam

__all__ = ["Exam", "Marks", "exam", "mark"]
