from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QApplication

from tests.editor.ui.user import NO_KEY, bare


def test_selected_members_are_removed(user):
    panel = user.workspace.formulas
    user.open_group("v_{1}")
    staying = panel.group.members[1]
    user.click_row(panel.members.sheet, 0)
    user.click_row(panel.members.sheet, 2, Qt.KeyboardModifier.ControlModifier)
    user.press("Del")
    assert panel.group.members == (staying,)


def test_a_member_is_removed_and_added_again_by_keys_alone(user):
    panel = user.workspace.formulas
    user.open_group("v_{1}")
    everyone = set(panel.group.members)
    user.press("Ctrl+M", "Del")
    assert len(panel.group.members) == 2
    user.press("Ctrl+D")
    assert user.dialog.sheet.rows[0] in everyone
    user.press("Return")
    assert set(panel.group.members) == everyone


def test_a_member_is_dropped_on_another_group(user):
    panel, queue = user.workspace.formulas, user.workspace.formulas.groups.queue
    user.open_group("v_{1}")
    user.click_row(panel.members.sheet, 0)
    target = [bare(row.tex) for row in queue.rows].index("a+b=c")
    point, data = queue.visualRect(queue.at(target)).center(), panel.members.sheet.dragged()
    how = (Qt.DropAction.MoveAction, data, Qt.MouseButton.LeftButton, NO_KEY)
    QApplication.sendEvent(queue.viewport(), QDragEnterEvent(QPointF(point), *how))
    QApplication.sendEvent(queue.viewport(), QDropEvent(QPointF(point), *how))
    assert user.readings().count("a+b=c") == 3
    assert len(panel.group.members) == 2


def test_a_chosen_member_is_shown_on_its_page(user):
    panel = user.workspace.formulas
    user.open_group("v_{1}")
    last = next(each for each in user.members() if each.page == 2)
    user.click_row(panel.members.sheet, panel.group.members.index(last.id))
    assert (panel.members.context.page, panel.members.context.marked) == (2, last.box)
    user.press("Ctrl+J")
    assert user.workspace.panel is user.workspace.pages
    assert user.workspace.pages.item.member.id == last.id


def test_on_demand_groups_join_only_at_refresh(user):
    def groups():
        return {each.group for each in user.members() if bare(each.tex) == "f(v)+2"}

    user.menu("automatic")
    user.open_group("f(v)+3")
    user.press("Left", "Left", "Left", "Shift+Space")
    user.type("2")
    user.press("Return")
    assert len(groups()) == 2
    user.press("F5")
    assert len(groups()) == 1
